package dev.praline.il.language.lower;

import dev.praline.il.language.lower.ForallParameters.ArraySource;
import dev.praline.il.language.lower.ForallParameters.Use;
import dev.praline.il.memory.ElementView;
import dev.praline.il.memory.Reference;
import dev.praline.il.offload.Binding;
import dev.praline.il.offload.Refusal;
import dev.praline.il.runtime.Scalars;
import dev.praline.kernels.runtime.Buffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arguments of a forall's kernel for one run. */
final class ForallBinding implements Binding {
    private final ForallParameters parameters;
    private final Object[] values;
    private final List<ElementView> arrays = new ArrayList<>();
    private final List<ElementView> loaded = new ArrayList<>();
    private final List<ElementView> stored = new ArrayList<>();

    /** The values are those of the parameters' operands, and then the positions that the host read to get them. */
    ForallBinding(ForallParameters parameters, Object[] values) {
        this.parameters = parameters;
        this.values = values;
        for (ArraySource source : parameters.arraySources()) {
            ElementView view = new ElementView((Reference) values[source.operand()], source.type());
            if (view.start() != (int) view.start() || (source.use() == Use.STORE && !view.isWritable())) {
                throw new Refusal(Refusal.OPERAND_IN_ERROR);
            }
            arrays.add(view);
            (source.use() == Use.STORE ? stored : loaded).add(view);
        }
    }

    @Override
    public long[] scalars() {
        return parameters.scalarSources().stream()
                .mapToLong(source -> switch (source) {
                    case ForallParameters.Operand scalar -> Scalars.toBits(values[scalar.operand()]);
                    case ForallParameters.StartOf start ->
                        arrays.get(start.array()).start();
                    case ForallParameters.LengthOf length ->
                        arrays.get(length.array()).length();
                })
                .toArray();
    }

    @Override
    public long bytesToCopy() {
        return arrays.stream().mapToLong(ElementView::bytesToFill).sum()
                + stored.stream().mapToLong(this::bytesToCopyForStores).sum();
    }

    /** A region that is also loaded from may have to be copied at every launch, to keep its old elements. */
    private long bytesToCopyForStores(ElementView target) {
        return loaded.stream().anyMatch(target::sharesRegionWith) ? target.regionBytes() : target.bytesToWriteBack();
    }

    @Override
    public Buffer[] buffers() {
        return arrays.stream().map(ElementView::buffer).toArray(Buffer[]::new);
    }

    @Override
    public boolean isSpoiledBy(Buffer target) {
        return arrays.stream().anyMatch(view -> view.isRetypedBy(target))
                || Arrays.stream(values, parameters.operands().size(), values.length)
                        .anyMatch(position -> ((Reference) position).isInRegionOf(target));
    }

    @Override
    public void beforeStores() {
        stored.forEach(ElementView::beforeStores);
    }
}
