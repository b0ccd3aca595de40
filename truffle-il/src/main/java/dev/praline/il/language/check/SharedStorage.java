package dev.praline.il.language.check;

import dev.praline.il.language.code.Procedure;
import dev.praline.il.language.code.PureExpression;
import dev.praline.il.language.code.PureExpressions;
import dev.praline.il.language.code.Storage;
import dev.praline.il.tree.Tree;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Finds where a variable lies in a common, or among those that are equivalent to it. */
record SharedStorage(Body body, Draft subject) {
    /** Empty if the variable shares nothing. */
    Optional<PureExpression> position() {
        Map<Draft, Long> offsets = group();
        if (offsets.size() == 1 && subject.common == null) {
            return Optional.empty();
        }
        long start = Collections.min(offsets.values());
        long end = offsets.entrySet().stream()
                .mapToLong(member -> member.getValue() + size(member.getKey()))
                .max()
                .orElseThrow();
        for (Map.Entry<Draft, Long> member : offsets.entrySet()) {
            Draft other = member.getKey();
            if (other.common != null) {
                long own = offsetInCommon(other) - member.getValue();
                Storage common = body.checker.commons.computeIfAbsent(other.common, key -> new Storage(0));
                if (own + start < 0) {
                    throw body.error("an equivalence cannot extend a common before its start");
                }
                common.growTo(own + end);
                return Optional.of(PureExpressions.offset(new PureExpression.Static(common), own));
            }
            if (other.value instanceof Value.Place placed) {
                return Optional.of(PureExpressions.offset(placed.position(), -member.getValue()));
            }
        }
        PureExpression base = offsets.keySet().stream().anyMatch(Draft::isStatic)
                ? new PureExpression.Static(new Storage(end - start))
                : body.region(null, new Type.Text(PureExpressions.size(end - start)))
                        .position();
        return Optional.of(PureExpressions.offset(base, -start));
    }

    /** Where each variable of the group starts, from the start of the subject. */
    private Map<Draft, Long> group() {
        Map<Draft, Long> offsets = new LinkedHashMap<>(Map.of(subject, 0L));
        for (int known = 0; known < offsets.size(); ) {
            known = offsets.size();
            for (Tree set : subject.scope.equivalences) {
                set.children().stream()
                        .filter(member -> offsets.containsKey(draft(member)))
                        .findFirst()
                        .ifPresent(anchor -> {
                            long meeting = offsets.get(draft(anchor)) + distance(anchor);
                            for (Tree member : set.children()) {
                                if (offsets.computeIfAbsent(draft(member), key -> meeting - distance(member))
                                        != meeting - distance(member)) {
                                    throw member.error("this equivalence contradicts another");
                                }
                            }
                        });
            }
        }
        return offsets;
    }

    private Draft draft(Tree member) {
        return (Draft) subject.scope.objects.get(Declarations.root(member).value());
    }

    /** How far into its variable a reference points, which is found by selecting from a stand-in. */
    private long distance(Tree member) {
        PureExpression base = new PureExpression.Static(new Storage(0));
        Scope probe = new Scope(subject.scope, Scope.Kind.BLOCK);
        probe.objects.put(
                Declarations.root(member).value(),
                new Value.Place(body.objects.spec(draft(member)).type(), base));
        if (new Body(body.checker, probe, new Procedure("", member.place())).expressions.check(member)
                instanceof Value.Place part) {
            if (part.position() == base) {
                return 0;
            }
            if (part.position() instanceof PureExpression.Offset offset
                    && offset.distance() instanceof PureExpression.Const known) {
                return known.bits();
            }
        }
        throw member.error("an equivalence needs constant subscripts within the bounds");
    }

    private long size(Draft draft) {
        if (body.objects.spec(draft).type().size() instanceof PureExpression.Const size && draft.formal == null) {
            return size.bits();
        }
        throw draft.name.error(
                "'" + draft.name.value() + "' shares storage, so it cannot be a formal or have run-time bounds");
    }

    private long offsetInCommon(Draft member) {
        Composite layout = new Composite("", subject.scope);
        long offset = 0;
        for (Draft other : subject.scope.commons.get(member.common)) {
            offset = layout.place(size(other), other.spec.type().alignment());
            if (other == member) {
                break;
            }
        }
        return offset;
    }
}
