package dev.praline.sac.specialise;

import dev.praline.il.offload.Refusal;
import dev.praline.kernels.array.Extents;
import dev.praline.kernels.array.Fault;
import dev.praline.kernels.build.ArrayBuilder;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import dev.praline.sac.syntax.Place;
import dev.praline.sac.tree.Code;
import dev.praline.sac.tree.Step;
import dev.praline.sac.tree.Term;
import dev.praline.sac.tree.Variable;
import dev.praline.sac.tree.Walker;
import dev.praline.sac.types.Shape;
import dev.praline.sac.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Specialises the terms and steps of one call. */
final class Evaluator {
    private static final Value UNASSIGNED = new Value.Unknown("it may read a variable that has no value");

    final Session session;
    final ArrayBuilder builder;
    final Site.Activation activation;

    /** What a selection that is out of bounds means here. */
    private final Fault.Kind libraryFaults;

    private final Map<Variable, Value> variables;

    Evaluator(Session session, Site.Activation activation, Map<Variable, Value> variables) {
        this(session, activation, Fault.Kind.ERROR, variables);
    }

    private Evaluator(
            Session session, Site.Activation activation, Fault.Kind libraryFaults, Map<Variable, Value> variables) {
        this.session = session;
        this.builder = session.builder;
        this.activation = activation;
        this.libraryFaults = libraryFaults;
        this.variables = variables;
    }

    /** One whose assignments do not reach this. */
    Evaluator copy() {
        return new Evaluator(session, activation, libraryFaults, new HashMap<>(variables));
    }

    /** The same for a cell. The library's own loops stay within their arrays, whatever they are given. */
    Evaluator forCell(Place loop) {
        Fault.Kind kind = loop.isInLibrary() ? Fault.Kind.SAFEGUARD : Fault.Kind.ERROR;
        return new Evaluator(session, activation, kind, new HashMap<>(variables));
    }

    /** For the body of a call that is inlined. */
    Evaluator callee(Term.Call call, List<Value> arguments) {
        Site.Activation inner = new Site.Activation(call.routine(), Optional.of(site(call, call.place())));
        return new Evaluator(session, inner, libraryFaults, bind(call.routine().parameters(), arguments));
    }

    static Map<Variable, Value> bind(List<Variable> variables, List<Value> values) {
        Map<Variable, Value> bound = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            bound.put(variables.get(i), values.get(i));
        }
        return bound;
    }

    Site site(Code code, Place place) {
        return new Site(activation, code, place);
    }

    Fault.Kind boundsFault(Site site) {
        return site.isUsers() ? Fault.Kind.ERROR : libraryFaults;
    }

    List<Value> get(List<Variable> names) {
        List<Value> values = new ArrayList<>();
        for (Variable name : names) {
            values.add(variables.getOrDefault(name, UNASSIGNED));
        }
        return values;
    }

    void set(Variable variable, Value value) {
        variables.put(variable, value);
    }

    void set(List<Variable> names, List<Value> values) {
        variables.putAll(bind(names, values));
    }

    Value value(Term term) {
        if (term instanceof Term.Read read) {
            return read(read);
        } else if (term instanceof Term.Constant constant) {
            return Value.scalar(new Const(constant.primitive().scalar(), constant.bits()));
        }
        return known(values(term).getFirst());
    }

    private static Value known(Value value) {
        if (value instanceof Value.Unknown unknown) {
            throw new Refusal(unknown.reason());
        }
        return value;
    }

    /** The checker has put the extents that it knows into the code, so the array takes them too. */
    private Value read(Term.Read read) {
        Value value = known(variables.getOrDefault(read.variable(), UNASSIGNED));
        Shape declared = read.type().shape();
        if (value instanceof Value.Large large && declared.hasRank() && declared.rank() == large.rank()) {
            List<Expr> shape = new ArrayList<>(large.shape());
            for (int axis = 0; axis < shape.size(); axis++) {
                shape.set(
                        axis,
                        declared.extent(axis) == Shape.UNKNOWN ? shape.get(axis) : Const.of(declared.extent(axis)));
            }
            return shape.equals(large.shape()) ? value : new Value.Large(large.array(), shape);
        }
        return value;
    }

    Expr scalar(Term term) {
        return session.leaves.at((Value.Leaf) value(term), List.of());
    }

    /** An int or an int vector, whose length has to be known. */
    List<Expr> ints(Term term) {
        Value.Leaf leaf = (Value.Leaf) value(term);
        if (leaf instanceof Value.Large large) {
            int length = session.speculation.demand(leaf.shape().getFirst());
            if (length > Value.MOST_SCALARS) {
                throw new Refusal("it has an index with more than " + Value.MOST_SCALARS + " axes");
            }
            leaf = new Value.Large(large.array(), Extents.of(length));
        }
        return session.leaves.elements(leaf);
    }

    List<Value> each(List<Term> terms) {
        List<Value> values = new ArrayList<>();
        for (Term term : terms) {
            values.add(value(term));
        }
        return values;
    }

    List<Value> values(Term term) {
        session.functions.countTerm();
        return switch (term) {
            case Term.Read _, Term.Constant _ -> List.of(value(term));
            case Term.Apply apply -> List.of(new Arithmetic(this).apply(apply));
            case Term.Call call -> session.functions.call(this, call);
            case Term.Block block -> {
                run(block.steps());
                yield values(block.result());
            }
            case Term.Select select -> List.of(new Structure(this).select(select));
            case Term.ShapeOf shape -> List.of(Value.vector(value(shape.array()).shape()));
            case Term.RankOf rank -> scalars(Const.of(value(rank.array()).rank()));
            case Term.Conditional choice -> conditional(choice);
            case Term.With with -> new WithLoop(this, with).values();
            case Term.Tuple tuple -> each(tuple.members());
            case Term.Vector vector -> List.of(new Structure(this).vector(vector));
            case Term.Same same -> scalars(builder.equal(ints(same.left()), ints(same.right())));
            case Term.Matches matches ->
                scalars(session.checks.admits(
                        matches.shape(), value(matches.value()).shape()));
            case Term.Conform conform -> List.of(new Structure(this).conform(conform));
            case Term.Slice slice -> List.of(new Structure(this).slice(slice));
            case Term.Modify modify -> List.of(new Structure(this).modify(modify));
            case Term.Reshape reshape -> List.of(new Structure(this).reshape(reshape));
            case Term.Zero zero -> List.of(session.leaves.zeros(zero.type()));
            case Term.Field field -> List.of(new Structure(this).field(field));
            case Term.Construct construct -> List.of(new Structure(this).construct(construct));
            case Term.Fail fail -> throw fail(fail);
            case Term.Text text -> List.of(Effects.text(text));
            case Term.ReadGlobal read -> List.of(session.functions.effects.object(read.global()));
            case Term.Native call -> session.functions.effects.call(this, call);
        };
    }

    private static List<Value> scalars(Expr atom) {
        return List.of(Value.scalar(atom));
    }

    private AlwaysFails fail(Term.Fail fail) {
        List<Checks.Detail> details = new ArrayList<>();
        for (Term detail : fail.details()) {
            boolean isNumber = value(detail).rank() == 0;
            details.add(isNumber ? Checks.Detail.number(scalar(detail)) : Checks.Detail.vector(ints(detail)));
        }
        session.checks.emit(Const.of(false), site(fail, fail.place()), Fault.Kind.ERROR, fail.message(), details);
        return new AlwaysFails();
    }

    private List<Value> conditional(Term.Conditional choice) {
        boolean givesArrays = false;
        for (Type type : choice.types()) {
            givesArrays |= !type.shape().isScalar();
        }
        Expr condition = condition(choice.condition(), givesArrays);
        if (condition instanceof Var
                && session.settings.traits().apply(choice).effects()
                && !Walker.writtenBack(choice).isEmpty()) {
            throw new Refusal("a conditional expression in it changes an object");
        }
        return choice.ifFalse() instanceof Term.Fail
                ? Branches.choose(
                        session, builder.not(condition), () -> values(choice.ifFalse()), () -> values(choice.ifTrue()))
                : Branches.choose(session, condition, () -> values(choice.ifTrue()), () -> values(choice.ifFalse()));
    }

    /** No loop can be fused out of a branch, so one that chooses between arrays is decided now, if it can be. */
    private Expr condition(Term term, boolean choosesArrays) {
        Expr condition = scalar(term);
        return choosesArrays && session.settings.isBold() && condition instanceof Var
                ? session.speculation.decide(condition).<Expr>map(Const::of).orElse(condition)
                : condition;
    }

    void run(List<Step> steps) {
        for (Step step : steps) {
            switch (step) {
                case Step.Assign assign -> set(assign.targets(), values(assign.value()));
                case Step.If branch -> branch(branch);
                case Step.Loop loop -> new SequentialLoop(this, loop).run();
                case Step.WriteGlobal write ->
                    session.functions.effects.writeBack(write.global(), value(write.value()));
            }
        }
    }

    private void branch(Step.If branch) {
        boolean onlyFails = branch.then().size() == 1
                && branch.then().getFirst() instanceof Step.Assign assign
                && assign.value() instanceof Term.Fail;
        boolean hasLoops = session.settings.traits().apply(branch).loops();
        Expr condition = condition(branch.condition(), hasLoops && !onlyFails);
        if (condition instanceof Var && onlyFails && session.checks.holds(builder.not(condition))) {
            condition = Const.of(false);
        }
        if (condition instanceof Const known) {
            run(known.bits() != 0 ? branch.then() : branch.otherwise());
            return;
        }
        List<Variable> targets = new ArrayList<>(Walker.targets(List.of(branch)));
        set(
                targets,
                Branches.choose(
                        session,
                        condition,
                        () -> copy().after(branch.then(), targets),
                        () -> copy().after(branch.otherwise(), targets)));
    }

    List<Value> after(List<Step> steps, List<Variable> targets) {
        run(steps);
        return get(targets);
    }
}
