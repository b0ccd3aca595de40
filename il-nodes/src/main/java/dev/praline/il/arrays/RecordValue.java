package dev.praline.il.arrays;

import java.util.List;

/** A struct, or an array of them. Each field's shape is that of the whole followed by the field's own. */
public final class RecordValue extends Aggregate {
    private final RecordLayout layout;
    private final Object[] fields;

    public RecordValue(RecordLayout layout, int[] shape, Object[] fields) {
        super(shape);
        this.layout = layout;
        this.fields = fields;
    }

    public RecordLayout layout() {
        return layout;
    }

    public Object field(int index) {
        return fields[index];
    }

    @Override
    Object row(int position) {
        return layout.cell(this, 1, position);
    }

    @Override
    List<String> fieldNames() {
        return layout.names();
    }

    @Override
    Object shareField(int index) {
        layout.field(index).retain(fields[index]);
        return fields[index];
    }
}
