package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.build.Scope;
import java.util.Optional;
import java.util.function.Supplier;

/** The specialisation of one function of an array program. */
final class Session {
    final ArrayBuilder builder = new ArrayBuilder();
    final Speculation speculation = new Speculation(builder);
    final Checks checks = new Checks(this);
    final Leaves leaves = new Leaves(builder);
    final Functions functions;
    final Specialiser.Settings settings;

    /** How many copies of the present code the unrolling of loops makes. */
    int copies = 1;

    /** Whether a recursion is being inlined, because it is known or hoped to end by itself. */
    boolean inlinesRecursion;

    Session(Functions functions, Specialiser.Settings settings) {
        this.functions = functions;
        this.settings = settings;
    }

    /** Whether some code can be specialised. Nothing of it is emitted. */
    boolean isPossible(Runnable code) {
        Scope outer = builder.enter(builder.block());
        try {
            code.run();
            return true;
        } catch (AlwaysFails _) {
            return true;
        } catch (Refusal _) {
            return false;
        } finally {
            builder.enter(outer);
        }
    }

    /** The values of some code, or none if it always fails. The current scope is then the one that it started in. */
    <T> Optional<T> unlessFailing(Supplier<T> code) {
        Scope scope = builder.current();
        try {
            return Optional.of(code.get());
        } catch (AlwaysFails _) {
            builder.enter(scope);
            return Optional.empty();
        }
    }
}
