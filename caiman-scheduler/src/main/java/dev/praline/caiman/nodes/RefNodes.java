package dev.praline.caiman.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import dev.praline.caiman.scheduler.Place;
import dev.praline.caiman.scheduler.Stage;
import dev.praline.caiman.syntax.Storage;
import dev.praline.il.nodes.ExpressionNode;
import dev.praline.il.nodes.StatementNode;

/** The host's operations on refs. */
public final class RefNodes {
    private RefNodes() {}

    public static final class Allocate extends ExpressionNode {
        private final Place where;

        public Allocate(Place where) {
            this.where = where;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            return new Cell(where);
        }
    }

    public static final class Read extends ExpressionNode {
        private final Storage storage;

        @Child
        private ExpressionNode ref;

        public Read(ExpressionNode ref, Storage storage) {
            this.ref = ref;
            this.storage = storage;
        }

        @Override
        public Object executeGeneric(VirtualFrame frame) {
            Cell cell = (Cell) ref.executeGeneric(frame);
            if (cell.stage() != Stage.READY) {
                throw CompilerDirectives.shouldNotReachHere("the checker let the host read a ref that is not ready");
            }
            return Cell.onHost(cell.contents, storage);
        }
    }

    public static final class Write extends StatementNode {
        @Child
        private ExpressionNode ref;

        @Child
        private ExpressionNode value;

        public Write(ExpressionNode ref, ExpressionNode value) {
            this.ref = ref;
            this.value = value;
        }

        @Override
        public void executeVoid(VirtualFrame frame) {
            ((Cell) ref.executeGeneric(frame)).write(value.executeGeneric(frame));
        }
    }
}
