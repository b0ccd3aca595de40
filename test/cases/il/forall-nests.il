; Nested foralls: a transpose in place, a triangle, and a mask that two assignments share.
(file
  (program none (ident demo) none
    (blockStatement
      (varDeclaration integer (declarators (arrayDeclarator (ident m) (dimColons (dimColon none (intCst 3)) (dimColon none (intCst 3))))
                      (arrayDeclarator (ident v) (dimColons (dimColon none (intCst 4))))))
      (loop none none (forall (ident i) (intCst 1) (intCst 3) none none)
        (loop none none (forall (ident j) (intCst 1) (intCst 3) none none) (assign (arrayAccess (ident m) (expressions (ident i) (ident j))) (add (mul (intCst 10) (ident i)) (ident j)))))
      (loop none none (forall (ident i) (intCst 1) (intCst 3) none none)
        (loop none none (forall (ident j) (intCst 1) (intCst 3) none none) (assign (arrayAccess (ident m) (expressions (ident i) (ident j))) (arrayAccess (ident m) (expressions (ident j) (ident i))))))
      (loop none none (forall (ident i) (intCst 1) (intCst 3) none none)
        (loop none none (forall (ident j) (intCst 1) (sub (ident i) (intCst 1)) none none) (assign (arrayAccess (ident m) (expressions (ident i) (ident j))) (intCst 0))))
      (call none (ident printf) (expressions (stringCst "%d %d %d\n") (arrayAccess (ident m) (expressions (intCst 1) (intCst 3))) (arrayAccess (ident m) (expressions (intCst 3) (intCst 1))) (call none (ident sum) (expressions (ident m)))))
      (assign (ident v) (arrayConstructor (intCst 1) (intCst 0) (intCst 3) (intCst 0)))
      (loop none none (forall (ident i) (intCst 1) (intCst 4) none (gt (arrayAccess (ident v) (expressions (ident i))) (intCst 0)))
        (blockStatement (assign (arrayAccess (ident v) (expressions (ident i))) (minus (arrayAccess (ident v) (expressions (ident i)))))
             (timesAssign (arrayAccess (ident v) (expressions (ident i))) (intCst 2))))
      (call none (ident printf) (expressions (stringCst "%d %d %d %d\n") (iterativeVariableRef (expressions (arrayAccess (ident v) (expressions (ident i)))) (do (ident i) (intCst 1) (intCst 4) none))))
      (loop none none (forall (ident i) (intCst 1) (intCst 5) none none) (assign (arrayAccess (ident v) (expressions (ident i))) (ident i))))))
