package dev.praline.il.nodes.variables;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.source.SourceSection;
import dev.praline.kernels.ir.ScalarType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Hands out the slots of one function's frame. A local with a null name is a temporary that debuggers do not show. */
public final class FrameLayout {
    private record Named(String name, Local local, SourceSection scope) {}

    private final FrameDescriptor.Builder slots = FrameDescriptor.newBuilder();
    private final List<Named> named = new ArrayList<>();

    public Local.Scalar scalar(String name, ScalarType type) {
        FrameSlotKind kind =
                switch (type) {
                    case BOOL -> FrameSlotKind.Boolean;
                    case I8 -> FrameSlotKind.Byte;
                    case I16, I32 -> FrameSlotKind.Int;
                    case I64 -> FrameSlotKind.Long;
                    case F32 -> FrameSlotKind.Float;
                    case F64 -> FrameSlotKind.Double;
                };
        return show(name, new Local.Scalar(slots.addSlot(kind, name, null), type), null);
    }

    public Local.Reference reference(String name) {
        return show(name, new Local.Reference(slots.addSlot(FrameSlotKind.Object, name, null)), null);
    }

    public Local.Dynamic dynamic(String name) {
        return show(name, new Local.Dynamic(slots.addSlot(FrameSlotKind.Illegal, name, null)), null);
    }

    /** Has debuggers show a local under a name while they are inside {@code scope}, or always if that is null. */
    public <L extends Local> L show(String name, L local, SourceSection scope) {
        if (name != null) {
            named.add(new Named(name, local, scope));
        }
        return local;
    }

    public FrameDescriptor build() {
        return slots.build();
    }

    /** The named locals that are in scope at a place and have a value. */
    public Map<String, Object> visibleValues(SourceSection place, Frame frame) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Named entry : named) {
            int slot = entry.local.slot();
            if (frame != null && frame.getTag(slot) != FrameSlotKind.Illegal.tag && covers(entry.scope, place)) {
                Object value = frame.getValue(slot);
                if (value != null && InteropLibrary.isValidValue(value)) {
                    values.put(entry.name, value);
                }
            }
        }
        return values;
    }

    private static boolean covers(SourceSection scope, SourceSection place) {
        return scope == null
                || place == null
                || (scope.getCharIndex() <= place.getCharIndex() && place.getCharIndex() < scope.getCharEndIndex());
    }
}
