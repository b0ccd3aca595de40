; A recursive function: the number of ways to climb stairs one, two or three at a time.
(file
  (function none (modifiedType (modifiers (ident long)) integer) none (ident work) (varDeclarations (varDeclaration (modifiedType (modifiers (ident long)) integer) (declarators (ident n))))
    (blockStatement
      (if (le (ident n) (intCst 2)) (return (ifExpression (eq (ident n) (intCst 0)) (intCst 1) (ident n))) none)
      (return (add (add (call none (ident work) (expressions (sub (ident n) (intCst 1))))
                        (call none (ident work) (expressions (sub (ident n) (intCst 2)))))
                   (call none (ident work) (expressions (sub (ident n) (intCst 3))))))))

  (function none (modifiedType (modifiers (ident long)) integer) none (ident number) (varDeclarations (varDeclaration character (declarators (pointerDeclarator (ident digits)))))
    (blockStatement
      (varDeclaration (modifiedType (modifiers (ident long)) integer) (declarators (ident value)))
      (loop none none (while (pointerAccess (ident digits)))
        (assign (ident value) (add (mul (ident value) (intCst 10)) (sub (pointerAccess (incr (ident digits))) (stringCst "0")))))
      (return (ident value))))

  (function none integer none (ident main)
    (varDeclarations (varDeclaration integer (declarators (ident argc))) (varDeclaration character (declarators (pointerDeclarator (pointerDeclarator (ident argv))))))
    (blockStatement
      (loop none none (times (call none (ident number) (expressions (arrayAccess (ident argv) (expressions (intCst 1))))))
        (call none (ident printf) (expressions (stringCst "round %ld\n") (call none (ident work) (expressions (call none (ident number) (expressions (arrayAccess (ident argv) (expressions (intCst 2)))))))))))))
