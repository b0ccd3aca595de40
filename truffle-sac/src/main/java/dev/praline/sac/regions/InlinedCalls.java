package dev.praline.sac.regions;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.il.errors.GuestError;
import dev.praline.il.runtime.PralineLanguage;
import dev.praline.kernels.array.Origin;
import dev.praline.sac.specialise.Site;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Raises an error under the calls that the Truffle tier would have had open, so that its stack trace is the same. */
final class InlinedCalls {
    /** Stands for a piece of code that has no node. */
    static final class PlaceNode extends Node {
        private final SourceSection section;

        PlaceNode(Place place) {
            section = place == null ? null : place.section();
        }

        @Override
        public SourceSection getSourceSection() {
            return section;
        }
    }

    /** One of the calls, which makes the next or fails. */
    private static final class CallRoot extends RootNode {
        private final PralineLanguage<?> language;
        private final List<Site> sites;
        private final String message;
        private final Routine routine;

        @Child
        private PlaceNode place;

        CallRoot(PralineLanguage<?> language, List<Site> sites, String message) {
            super(language);
            this.language = language;
            this.sites = sites;
            this.message = message;
            routine = sites.getLast().activation().routine();
            place = new PlaceNode(sites.getLast().place());
        }

        @Override
        public Object execute(VirtualFrame frame) {
            throw raise(language, message, sites, place);
        }

        @Override
        public String getName() {
            return routine.name();
        }

        @Override
        public SourceSection getSourceSection() {
            return routine.place() == null ? null : routine.place().section();
        }

        @Override
        public boolean isInternal() {
            return routine.place() == null || routine.isInLibrary();
        }
    }

    private InlinedCalls() {}

    /** Each site followed by the inlined calls around it, from the inside out. */
    static List<Site> unwind(List<? extends Origin> origins) {
        List<Site> sites = new ArrayList<>();
        for (Origin origin : origins) {
            for (Optional<Site> site = Optional.of((Site) origin);
                    site.isPresent();
                    site = site.get().activation().caller()) {
                sites.add(site.get());
            }
        }
        return sites;
    }

    /** @param outermost the node of the last site */
    @TruffleBoundary
    static GuestError raise(PralineLanguage<?> language, String message, List<Site> sites, Node outermost) {
        if (sites.size() > 1) {

            new CallRoot(language, sites.subList(0, sites.size() - 1), message)
                    .getCallTarget()
                    .call(outermost);
        }
        return GuestError.at(outermost, message);
    }
}
