package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.ArrayFunction;
import dev.praline.kernels.array.ArrayProgram;
import dev.praline.kernels.array.Block;
import dev.praline.kernels.array.Op;
import dev.praline.kernels.array.Operand;
import dev.praline.kernels.array.Operand.Scalar;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.sac.tree.Routine;
import dev.praline.sac.tree.Term;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The functions of one array program. A call is inlined unless it recurses to a depth that the data decide. */
final class Functions {
    private static final int MOST_TERMS = 300_000;
    private static final int DEEPEST_INLINING = 8;
    private static final int MOST_VERSIONS = 8;

    private record Callee(Routine routine, List<ValueForm> parameters, List<ValueForm> results, int number) {}

    final Effects effects;
    private final List<Callee> callees = new ArrayList<>();
    private final Map<Integer, ArrayFunction> finished = new TreeMap<>();
    private int terms;

    Functions(Effects effects) {
        this.effects = effects;
    }

    void countTerm() {
        if (++terms > MOST_TERMS) {
            throw new Refusal(Reasons.TOO_LARGE);
        }
    }

    ArrayProgram program(ArrayFunction entry) {
        List<ArrayFunction> all = new ArrayList<>(finished.values());
        all.addFirst(entry);
        return new ArrayProgram(all);
    }

    List<Value> call(Evaluator caller, Term.Call call) {
        List<Value> arguments = caller.each(call.arguments());
        Session session = caller.session;
        Supplier<List<Value>> inlined =
                () -> caller.callee(call, arguments).values(call.routine().body());
        if (!call.routine().isRecursive()) {
            return inlined.get();
        } else if (session.inlinesRecursion) {
            if (caller.activation.depthOf(call.routine()) >= DEEPEST_INLINING) {
                throw tooDeep(call.routine());
            }
            return inlined.get();
        }
        // A call would keep a cell out of its kernel, and generic code needs its ranks.
        boolean isGeneric = !call.routine().parameters().stream()
                .allMatch(parameter -> parameter.type().shape().hasRank());
        if (session.builder.isInCell() || isGeneric) {
            session.inlinesRecursion = true;
            try {
                if (session.isPossible(() -> {
                    var _ = inlined.get();
                })) {
                    return inlined.get();
                }
            } finally {
                session.inlinesRecursion = false;
            }
        }
        return emitCall(caller, call, arguments);
    }

    private static Refusal tooDeep(Routine routine) {
        return new Refusal("it calls the recursive function `" + routine.name() + "`, whose ranks are not fixed");
    }

    private List<Value> emitCall(Evaluator caller, Term.Call call, List<Value> arguments) {
        Session session = caller.session;
        Routine routine = call.routine();
        List<ValueForm> forms = new ArrayList<>();
        for (Value argument : arguments) {
            Optional<ValueForm> declared =
                    ValueForm.of(routine.parameters().get(forms.size()).type());
            forms.add(
                    declared.isPresent()
                            ? declared.get()
                            : ValueForm.of(argument).loosened());
        }
        List<Operand> operands = ValueForm.pack(forms, arguments, session.leaves);
        Callee callee = find(routine, forms).orElseGet(() -> specialise(session, routine, forms, operands));
        List<Operand> results = ValueForm.declare(callee.results, session.builder);
        session.builder.emit(new Op.Call(results, callee.number, operands, caller.site(call, call.place())));
        session.checks.noteCall();
        return ValueForm.unpack(callee.results, results);
    }

    private Optional<Callee> find(Routine routine, List<ValueForm> forms) {
        int versions = 0;
        for (Callee callee : callees) {
            boolean isSame = callee.routine == routine;
            versions += isSame ? 1 : 0;
            for (int i = 0; isSame && i < forms.size(); i++) {
                isSame = forms.get(i).isSameAs(callee.parameters.get(i));
            }
            if (isSame) {
                return Optional.of(callee);
            }
        }
        if (versions == MOST_VERSIONS) {
            throw tooDeep(routine);
        }
        return Optional.empty();
    }

    private Callee specialise(Session caller, Routine routine, List<ValueForm> forms, List<Operand> arguments) {
        List<ValueForm> results = new ArrayList<>();
        for (Type type : routine.results()) {
            results.add(ValueForm.of(type).orElseThrow(() -> tooDeep(routine)));
        }
        Callee callee = new Callee(routine, forms, results, callees.size() + 1);
        callees.add(callee);
        try {
            finished.put(callee.number, function(caller, callee, arguments));
        } catch (Refusal refusal) {
            // The caller may go on another way, and must not find this one or those that call it.
            callees.subList(callee.number - 1, callees.size()).clear();
            finished.keySet().removeIf(number -> number >= callee.number);
            throw refusal;
        }
        return callee;
    }

    private ArrayFunction function(Session caller, Callee callee, List<Operand> arguments) {
        Session session = new Session(this, caller.settings.forFunction());
        List<Operand> parameters = ValueForm.declare(callee.parameters, session.builder);
        Map<Var, Long> typical = new HashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i) instanceof Scalar parameter && arguments.get(i) instanceof Scalar argument) {
                caller.speculation
                        .sample(argument.atom())
                        .ifPresent(value -> typical.put((Var) parameter.atom(), value));
            }
        }
        Routine routine = callee.routine;
        Evaluator evaluator = new Evaluator(
                session,
                new Site.Activation(routine, Optional.empty()),
                Evaluator.bind(routine.parameters(), ValueForm.unpack(callee.parameters, parameters)));
        List<Value> values = session.unlessFailing(() -> evaluator.values(routine.body()))
                .orElseGet(() -> callee.results.stream()
                        .map(form -> form.any(session.leaves))
                        .toList());
        Block body = session.builder.finish(ValueForm.pack(callee.results, values, session.leaves));
        return new ArrayFunction(routine.name(), parameters, body, typical);
    }
}
