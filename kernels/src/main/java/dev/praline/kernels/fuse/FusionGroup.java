package dev.praline.kernels.fuse;

import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive launches that may run as one kernel, in which each point runs their bodies in order. That kernel stores
 * the same elements, or reports the same failure, as they do one after another.
 *
 * <p>The scalar arguments of all members are fixed before the first runs. So the caller offers no launch whose
 * arguments depend on what an earlier member stores or reduces.
 */
public final class FusionGroup {
    private record Member(Footprint footprint, Buffer[] buffers) {}

    private final List<Member> members = new ArrayList<>();

    public FusionGroup(Footprint first, Buffer[] buffers) {
        members.add(new Member(first, buffers));
    }

    /** Adds the next launch if that is legal, and tells whether it was. */
    public boolean admit(Footprint footprint, Buffer[] buffers) {
        Member next = new Member(footprint, buffers);
        for (Member member : members) {
            if (!footprint.hasSpaceOf(member.footprint) || disturbs(member, next) || disturbs(next, member)) {
                return false;
            }
        }
        members.add(next);
        return true;
    }

    /**
     * Fusion swaps the order of two bodies at different points. That shows if they share an element, or if one fails
     * before the other has had its turn to fail or to run for ever.
     */
    private static boolean disturbs(Member one, Member other) {
        return (one.footprint.mayFail() && (other.footprint.mayFail() || other.footprint.mayNotEnd()))
                || one.footprint.storesWhatOthersReach(one.buffers, other.footprint, other.buffers);
    }
}
