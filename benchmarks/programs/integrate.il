; A numeric loop: the area of a quarter circle by the midpoint rule, and a hash of the step numbers.
(file
  (function none (modifiedType (modifiers (ident long)) integer) none (ident work) (varDeclarations (varDeclaration (modifiedType (modifiers (ident long)) integer) (declarators (ident steps))))
    (blockStatement
      (varDeclaration (modifiedType (modifiers (ident double)) float) (declarators (initDeclarator (ident width) (div (realCst 1.0) (ident steps))) (ident area) (ident x)))
      (varDeclaration (modifiedType (modifiers (ident long)) integer) (declarators (ident hash) (ident i)))
      (loop none none (for (assign (ident i) (intCst 0)) (lt (ident i) (ident steps)) (incr (ident i)))
        (blockStatement
          (assign (ident x) (mul (add (ident i) (realCst 0.5)) (ident width)))
          (plusAssign (ident area) (div (realCst 4.0) (add (mul (ident x) (ident x)) (realCst 1.0))))
          (assign (ident hash) (xor (mul (ident hash) (intCst 31)) (ident i)))))
      (assign (ident i) (ident area))
      (return (add (ident i) (binary (ident hash) (ident &) (intCst 65535))))))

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
