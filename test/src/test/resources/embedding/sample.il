(file
  (varDeclaration integer (declarators (ident total)))

  (function none integer none (ident tally) (varDeclarations (varDeclaration integer (declarators (ident n))))
    (blockStatement
      (assign (pointerAccess (address (ident total))) (add (ident total) (ident n)))
      (call none (ident printf) (expressions (stringCst "%d\n") (ident total)))
      (return (ident total))))

  (function none integer none (ident quotient) (varDeclarations (varDeclaration integer (declarators (ident a) (ident b))))
    (blockStatement (return (div (ident a) (ident b))))) ; fails

  (function none integer none (ident ratio) (varDeclarations (varDeclaration integer (declarators (ident a) (ident b))))
    (blockStatement (return (call none (ident quotient) (expressions (ident a) (ident b))))))

  (function none integer none (ident sweep) (varDeclarations (varDeclaration integer (declarators (ident n))))
    (blockStatement
      (varDeclaration integer (declarators (arrayDeclarator (ident v) (dimColons (dimColon none (ident n))))))
      (loop none none (forall (ident i) (intCst 1) (ident n) none none)
        (assign (arrayAccess (ident v) (expressions (ident i))) (mod (sub (ident i) (intCst 1)) (intCst 3))))
      (return (call none (ident sum) (expressions (ident v))))))

  (function none void none (ident spin) (varDeclarations (varDeclaration integer (declarators (ident n))))
    (blockStatement
      (call none (ident putchar) (expressions (intCst 10)))
      (labelStatement (ident again) (goto (ident again)))))

  (function none integer none (ident main) (varDeclarations) (blockStatement (return (intCst 42)))))
