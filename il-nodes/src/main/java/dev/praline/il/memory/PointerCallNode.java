package dev.praline.il.memory;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.IndirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import dev.praline.il.errors.GuestError;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.runtime.CallDepth;
import dev.praline.il.runtime.RunContext;

/** Calls the function at an address: directly, so that it can be inlined, while the site sees only a few. */
public final class PointerCallNode extends ExpressionNode {
    @Child
    private ExpressionNode address;

    @Children
    private final ExpressionNode[] arguments;

    @Child
    private SiteNode site;

    public PointerCallNode(
            Memory memory, CallingConvention signature, ExpressionNode address, ExpressionNode[] arguments) {
        this.address = address;
        this.arguments = arguments;
        this.site = PointerCallNodeFactory.SiteNodeGen.create(memory, signature);
    }

    @Override
    public Object executeGeneric(VirtualFrame frame) {
        long target = address.asLong(frame);
        Object[] values = evaluateAll(arguments, frame);
        try {
            return site.execute(target, values);
        } catch (StackOverflowError overflow) {
            CompilerDirectives.transferToInterpreter();
            throw GuestError.at(this, CallDepth.OVERFLOW);
        }
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.CallTag.class || super.hasTag(tag);
    }

    @GenerateInline(false)
    abstract static class SiteNode extends Node {
        private final Memory memory;
        private final CallingConvention signature;

        /** Whether a function can have another address in each context. */
        final boolean isShared = RunContext.current().sharesCode();

        SiteNode(Memory memory, CallingConvention signature) {
            this.memory = memory;
            this.signature = signature;
        }

        abstract Object execute(long address, Object[] arguments);

        @Specialization(
                guards = {"!isShared", "address == cached"},
                limit = "4")
        Object direct(
                long address,
                Object[] arguments,
                @Cached("address") long cached,
                @Cached("create(target(address))") DirectCallNode call) {
            return call.call(arguments);
        }

        @Specialization(
                guards = {"isShared", "routineAt(address) == cached"},
                limit = "4")
        Object directInAnyContext(
                long address,
                Object[] arguments,
                @Cached("routineAt(address)") AddressableFunction cached,
                @Cached("create(target(address))") DirectCallNode call) {
            return call.call(arguments);
        }

        @Specialization(replaces = {"direct", "directInAnyContext"})
        Object indirect(long address, Object[] arguments, @Cached IndirectCallNode call) {
            return call.call(target(address), arguments);
        }

        final AddressableFunction routineAt(long address) {
            ByteRegion region = memory.candidate(address);
            if (region.base != address || region.routine == null) {
                CompilerDirectives.transferToInterpreter();
                throw GuestError.format(
                        this,
                        address == 0 ? "call of a null pointer" : "call of the address 0x%x, which is not a function",
                        address);
            }
            return region.routine;
        }

        final CallTarget target(long address) {
            try {
                return routineAt(address).entryFor(signature).callTarget();
            } catch (GuestError mismatch) {
                throw mismatch.orAt(this);
            }
        }
    }
}
