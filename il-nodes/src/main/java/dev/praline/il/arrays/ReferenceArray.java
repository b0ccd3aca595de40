package dev.praline.il.arrays;

/** An array, with at least one axis, of values that have no flat form, such as strings. */
public final class ReferenceArray extends Aggregate {
    /** The elements, which arrays of different shapes may share. */
    static final class Cells {
        final Object[] elements;
        int holders = 1;

        Cells(Object[] elements) {
            this.elements = elements;
        }
    }

    final Cells cells;

    public ReferenceArray(int[] shape, Object[] elements) {
        this(shape, new Cells(elements));
    }

    ReferenceArray(int[] shape, Cells cells) {
        super(shape);
        this.cells = cells;
    }

    public Object get(int position) {
        return cells.elements[position];
    }

    @Override
    Object row(int position) {
        return ReferenceLayout.INSTANCE.cell(this, 1, position);
    }
}
