package dev.praline.kernels.ir;

import static dev.praline.kernels.ir.BinaryOp.ADD;
import static dev.praline.kernels.ir.ScalarType.F32;
import static dev.praline.kernels.ir.ScalarType.F64;
import static dev.praline.kernels.ir.ScalarType.I32;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.praline.kernels.ir.Expr.Const;
import dev.praline.kernels.ir.Expr.Var;
import java.util.List;
import org.junit.jupiter.api.Test;

class KernelVerifierTest {
    private static final Var SIZE = new Var(0, I32, false);
    private static final Var POINT = new Var(1, I32, false);
    private static final Var TOTAL = new Var(2, F64, true);
    private static final Var VALUE = new Var(3, I32, false);
    private static final Var CELL = new Var(4, I32, true);
    private static final Var INDEX = new Var(5, I32, false);
    private static final ArrayVar INPUT = new ArrayVar(0, F64);
    private static final ArrayVar LOCAL = new ArrayVar(1, I32);
    private static final Const ONE = Const.of(1);
    private static final Const HALF = Const.ofFloat(F64, 0.5);
    private static final Const TRUE = Const.of(true);

    private static Kernel kernel(Stmt... body) {
        return new Kernel(
                List.of(SIZE),
                List.of(INPUT),
                List.of(new Kernel.Axis(POINT, ONE, SIZE)),
                List.of(new Kernel.Reduction(TOTAL, ADD)),
                List.of(body));
    }

    private static Stmt when(Stmt... then) {
        return new Stmt.If(TRUE, List.of(then), List.of());
    }

    private static Stmt independent(Stmt... body) {
        return new Stmt.For(INDEX, ONE, SIZE, true, List.of(body));
    }

    private static Stmt use(Expr value) {
        return new Stmt.Let(new Var(9, value.type(), false), value);
    }

    private static String fault(Kernel kernel) {
        return assertThrows(KernelVerifier.Malformed.class, () -> KernelVerifier.verify(kernel))
                .getMessage();
    }

    private static void assertFault(String expected, Kernel kernel) {
        assertEquals(expected, fault(kernel).lines().findFirst().orElseThrow());
    }

    private static void assertFault(String expected, Stmt... body) {
        assertFault(expected, kernel(body));
    }

    @Test
    void nestedExpressionsAndTheValuesOfAHeaderAreAllowed() {
        Expr nested = new Expr.Load(INPUT, new Expr.Binary(ADD, VALUE, new Expr.Unary(UnaryOp.NEG, POINT)));
        Stmt loop = new Stmt.While(
                List.of(new Stmt.Let(VALUE, CELL)),
                new Expr.Compare(Comparison.LT, VALUE, SIZE),
                List.of(new Stmt.Accumulate(TOTAL, ADD, nested), new Stmt.Assign(CELL, SIZE)));
        assertDoesNotThrow(() -> KernelVerifier.verify(kernel(new Stmt.Let(CELL, ONE), loop)));
    }

    @Test
    void namesAreDeclaredOnceAndUsedInTheirScope() {
        assertFault("v3 is not in scope as I32", new Stmt.Let(VALUE, VALUE));
        assertFault("v3 is not in scope as I32", when(new Stmt.Let(VALUE, ONE)), use(VALUE));
        assertFault("v5 is not in scope as I32", independent(), use(INDEX));
        assertFault("v0 is not in scope as F64", use(new Var(0, F64, false)));
        assertFault("v4 is not in scope as I32", new Stmt.Assign(CELL, ONE));
        assertFault("v3 is declared twice", when(new Stmt.Let(VALUE, ONE)), new Stmt.Let(VALUE, ONE));
        assertFault("a0 is declared twice", new Stmt.Allocate(INPUT, ONE));
        assertFault("a1 is not in scope as an array of I32", use(new Expr.Load(LOCAL, ONE)));
        assertFault(
                "a1 is not in scope as an array of I32",
                when(new Stmt.Allocate(LOCAL, ONE)),
                new Stmt.Store(LOCAL, ONE, ONE));
    }

    @Test
    void typesMustFit() {
        assertFault("expected I32, found F64", new Stmt.Let(VALUE, HALF));
        assertFault("expected F64, found I32", new Stmt.Store(INPUT, ONE, ONE));
        assertFault("expected I32, found F64", use(new Expr.Load(INPUT, HALF)));
        assertFault("expected I32, found F64", use(new Expr.Convert(F32, new Expr.Binary(ADD, ONE, HALF), false)));
        assertFault("expected F64, found I32", use(new Expr.Select(TRUE, HALF, ONE)));
        assertFault("expected BOOL, found I32", new Stmt.If(ONE, List.of(), List.of()));
        assertFault("SQRT does not take I32", use(new Expr.Unary(UnaryOp.SQRT, ONE)));
        assertFault("XOR does not take F64", use(new Expr.Binary(BinaryOp.XOR, HALF, HALF)));
        assertFault("LT does not take BOOL", use(new Expr.Compare(Comparison.LT, TRUE, TRUE)));
        assertFault("200 is no constant of I8", use(new Const(ScalarType.I8, 200)));
        assertFault("a detail of a check is a float", new Stmt.Check(TRUE, 0, List.of(HALF)));
    }

    @Test
    void onlyMutableVariablesChange() {
        assertFault("v0 is not mutable", new Stmt.Assign(SIZE, ONE));
        assertFault("v1 is not mutable", new Stmt.Accumulate(POINT, ADD, ONE));
        assertFault("the index v4 is no fixed I32", new Stmt.For(CELL, ONE, SIZE, false, List.of()));
        assertFault(
                "the parameter v4 is mutable", new Kernel(List.of(CELL), List.of(), List.of(), List.of(), List.of()));
    }

    @Test
    void aReductionIsOnlyAccumulatedInto() {
        assertFault("the reduction v2 is read", use(TOTAL));
        assertFault("a reduction is assigned", new Stmt.Assign(TOTAL, HALF));
        assertFault("a reduction by ADD has a step by MAX", new Stmt.Accumulate(TOTAL, BinaryOp.MAX, HALF));
        assertFault("SUB does not fold F64", new Stmt.Accumulate(TOTAL, BinaryOp.SUB, HALF));
    }

    @Test
    void anIndependentLoopCarriesNoVariable() {
        String carries = "an independent loop carries v4 between its iterations";
        assertFault(carries, new Stmt.Let(CELL, ONE), independent(new Stmt.Assign(CELL, INDEX)));
        assertFault(carries, new Stmt.Let(CELL, ONE), independent(new Stmt.Accumulate(CELL, ADD, CELL)));
    }

    @Test
    void theBoundsOfAnAxisUseOnlyScalarParameters() {
        List<Kernel.Axis> triangle = List.of(new Kernel.Axis(POINT, ONE, SIZE), new Kernel.Axis(INDEX, ONE, POINT));
        assertFault("v1 is not in scope as I32", new Kernel(List.of(SIZE), List.of(), triangle, List.of(), List.of()));
    }

    @Test
    void aFaultNamesTheStatementsAroundIt() {
        assertEquals(
                List.of("v0 is not mutable", "  in v0 = 1", "  in if true {"),
                fault(kernel(when(new Stmt.Assign(SIZE, ONE)))).lines().toList());
    }
}
