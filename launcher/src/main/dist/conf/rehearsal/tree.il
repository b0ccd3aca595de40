; Passes through the usual parts of IL, and has Graal compile a recursion and enter a running loop over memory.
(file
  (function none integer none (ident digits) (varDeclarations (varDeclaration integer (declarators (ident n))))
    (blockStatement
      (if (lt (ident n) (intCst 10)) (return (intCst 1)) none)
      (return (add (intCst 1) (call none (ident digits) (expressions (div (ident n) (intCst 10))))))))

  (function none integer none (ident main) (varDeclarations)
    (blockStatement
      (varDeclaration integer (declarators (ident i) (ident total)
        (initDeclarator (pointerDeclarator (ident counts)) (allocate none (expressions (intCst 8)) integer none none))))
      (varDeclaration (modifiedType (modifiers (ident double)) float) (declarators (ident mean)))
      (loop none none (times (intCst 40000))
        (assign (ident total) (add (ident total) (call none (ident digits) (expressions (ident total))))))
      (loop none none (for (assign (ident i) (intCst 0)) (lt (ident i) (intCst 200000)) (incr (ident i)))
        (blockStatement
          (plusAssign (arrayAccess (ident counts) (expressions (binary (ident i) (ident &) (intCst 7)))) (intCst 1))
          (assign (ident mean) (div (add (ident mean) (mul (ident i) (realCst 0.5))) (realCst 2.0)))))
      (call none (ident printf) (expressions (stringCst "%d %f\n") (ident total) (ident mean)))
      (call none (ident free) (expressions (ident counts)))
      (return (intCst 0)))))
