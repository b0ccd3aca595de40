package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.il.runtime.Nothing;
import dev.praline.il.runtime.Scalars;
import dev.praline.il.runtime.Tuple;
import dev.praline.kernels.array.External;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.kernels.runtime.Buffer;
import dev.praline.sac.tree.Global;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Primitive;
import dev.praline.sac.types.Type;
import dev.praline.sac.types.UserType;
import dev.praline.sac.values.SacString;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/** Specialises the calls of external functions, which the compiled code makes back into the library. */
final class Effects {
    private final Callbacks callbacks;
    private final IdentityHashMap<Global, Value> objects = new IdentityHashMap<>();

    Effects(Callbacks callbacks) {
        this.callbacks = callbacks;
    }

    static Value text(Term.Text text) {
        SacString string = new SacString(text.bytes());
        return new Value.Opaque(() -> string);
    }

    /** An object of an external type stays the same object, whatever is done to it. */
    Value object(Global global) {
        if (!(global.type().element() instanceof UserType type
                && type.kind() == UserType.Kind.OPAQUE
                && global.type().shape().isScalar())) {
            throw new Refusal("it uses the object `" + global.name() + "`");
        }
        return objects.computeIfAbsent(global, _ -> new Value.Opaque(callbacks.object(global)));
    }

    void writeBack(Global global, Value value) {
        if (value != object(global)) {
            throw new Refusal("it replaces the object `" + global.name() + "`");
        }
    }

    List<Value> call(Evaluator evaluator, Term.Native call) {
        Session session = evaluator.session;
        List<Value> arguments = evaluator.each(call.arguments());
        Site site = evaluator.site(call, call.place());
        List<Var> results = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        for (Type type : call.types()) {
            if (!type.isPrimitiveScalar()) {
                String name = site.visible().code() instanceof Term.Call outer
                        ? outer.routine().name()
                        : call.declaration().name();
                throw new Refusal("it calls `" + name + "`, which gives more than numbers");
            }
            results.add(session.builder.name(((Primitive) type.element()).scalar()));
            values.add(Value.scalar(results.getLast()));
        }
        List<Type> types = call.arguments().stream().map(Term::type).toList();
        Results packed = new Results(session.leaves, arguments, types, callbacks.layouts());

        External callee = new Callback(call.declaration().name(), callbacks.function(call, site), packed);
        session.builder.emit(new Op.Effect(results, callee, packed.operands()));
        session.checks.noteCall();
        return values;
    }

    private record Callback(String name, Function<Object[], Object> function, Results arguments) implements External {
        @Override
        public void call(long[] scalars, Buffer[] arrays) {
            for (Buffer lent : arrays) {
                // The function gives its arguments up, as in the Truffle tier.
                lent.retain();
            }
            Object result = function.apply(arguments.values(scalars, arrays));
            if (result instanceof Tuple several) {
                for (int i = 0; i < several.size(); i++) {
                    scalars[i] = Scalars.toBits(several.get(i));
                }
            } else if (result != Nothing.VALUE) {
                scalars[0] = Scalars.toBits(result);
            }
        }
    }
}
