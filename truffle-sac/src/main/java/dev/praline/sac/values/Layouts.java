package dev.praline.sac.values;

import dev.praline.il.arrays.FlatLayout;
import dev.praline.il.arrays.Layout;
import dev.praline.il.arrays.RecordLayout;
import dev.praline.il.arrays.ReferenceLayout;
import dev.praline.sac.types.Element;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.UserType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The layout of each element type of one program. */
public final class Layouts {

    private final Map<Element, Layout> layouts = new HashMap<>();

    public synchronized Layout of(Element element) {
        Layout layout = layouts.get(element);
        if (layout == null) {
            layout = element instanceof Primitive primitive
                    ? new FlatLayout(primitive.scalar())
                    : of((UserType) element);
            layouts.put(element, layout);
        }
        return layout;
    }

    private Layout of(UserType type) {
        if (type.kind() == UserType.Kind.OPAQUE) {
            return ReferenceLayout.INSTANCE;
        }
        List<String> names = new ArrayList<>();
        Layout[] fields = new Layout[type.fields().size()];
        int[][] shapes = new int[fields.length][];
        for (int i = 0; i < fields.length; i++) {
            UserType.Field field = type.fields().get(i);
            names.add(field.name());
            fields[i] = of(field.type().element());
            shapes[i] = field.type().shape().least();
        }
        return new RecordLayout(names, fields, shapes);
    }
}
