package dev.praline.il.kernel;

import dev.praline.kernels.ir.ArrayVar;
import dev.praline.kernels.ir.Expr;
import dev.praline.kernels.ir.Stmt;
import dev.praline.kernels.ir.Uses;
import dev.praline.kernels.ir.Walk;
import dev.praline.kernels.runtime.Scheduler;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns statements whose operands are atoms into instructions. */
final class Assembler {
    private final Registers registers;
    private final HostProgram.Interface ends;
    private final Scheduler scheduler;
    private final HostProgram.Observer observer;
    private int kernelCount;

    Assembler(Registers registers, HostProgram.Interface ends, Scheduler scheduler, HostProgram.Observer observer) {
        this.registers = registers;
        this.ends = ends;
        this.scheduler = scheduler;
        this.observer = observer;
    }

    int kernelCount() {
        return kernelCount;
    }

    /** Each intermediate array goes back to the pool after the last statement that uses it. */
    List<Instruction> program(List<Stmt> statements) {
        List<List<ArrayVar>> dying = new ArrayList<>();
        Set<ArrayVar> needed = new HashSet<>(ends.outputs());
        for (Stmt statement : statements.reversed()) {
            List<ArrayVar> last = new ArrayList<>();
            for (ArrayVar array : Uses.of(List.of(statement)).arrays()) {
                if (needed.add(array)) {
                    last.add(array);
                }
            }
            dying.add(last);
        }
        List<Instruction> instructions = new ArrayList<>();
        for (Stmt statement : statements) {
            instructions.add(instruction(statement));
            for (ArrayVar array : dying.removeLast()) {
                instructions.add(new Instruction.Free(registers.of(array)));
            }
        }
        return instructions;
    }

    private List<Instruction> block(List<Stmt> statements) {
        List<Instruction> instructions = new ArrayList<>();
        for (Stmt statement : statements) {
            instructions.add(instruction(statement));
        }
        return instructions;
    }

    private Instruction instruction(Stmt statement) {
        if (statement instanceof Stmt.Let let) {
            return assign(let.variable(), let.value());
        } else if (statement instanceof Stmt.Assign assign) {
            return assign(assign.variable(), assign.value());
        } else if (statement instanceof Stmt.Accumulate step) {
            return assign(step.variable(), new Expr.Binary(step.op(), step.variable(), step.value()));
        } else if (statement instanceof Stmt.Check check) {
            return new Instruction.Check(registers.of(check.condition()), check.site());
        } else if (statement instanceof Stmt.Store store) {
            return new Instruction.Store(
                    registers.of(store.array()), registers.of(store.index()), registers.of(store.value()));
        } else if (statement instanceof Stmt.If branch) {
            return new Instruction.Branch(
                    registers.of(branch.condition()), block(branch.then()), block(branch.otherwise()));
        } else if (statement instanceof Stmt.Allocate allocate) {
            ArrayVar input = ends.takeovers().get(allocate.array());
            return input != null
                    ? new Instruction.TakeOver(registers.of(allocate.array()), registers.of(input))
                    : new Instruction.Allocate(
                            registers.of(allocate.array()),
                            allocate.array().element(),
                            registers.of(allocate.length()));
        }
        kernelCount++;
        return new Launch(statement, Outliner.outline(statement), registers, scheduler, observer);
    }

    private Instruction assign(Expr.Var target, Expr value) {
        if (value instanceof Expr.Load load) {
            return new Instruction.Load(registers.of(target), registers.of(load.array()), registers.of(load.index()));
        }
        List<Expr> operands = Walk.operands(value);
        return new Instruction.Compute(
                registers.of(target), value, registers.of(operands.isEmpty() ? List.of(value) : operands));
    }
}
