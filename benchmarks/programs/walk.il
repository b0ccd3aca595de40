; A memory-walking loop: running sums over a fresh heap block, twenty times over.
(file
  (typeDeclaration (ident word) (modifiedType (modifiers (ident unsigned)) integer))

  (function none (ident word) none (ident pass) (varDeclarations (varDeclaration (ident word) (declarators (pointerDeclarator (ident p)) (pointerDeclarator (ident end)))))
    (blockStatement
      (varDeclaration (ident word) (declarators (initDeclarator (ident carry) (intCst 1))))
      (loop none none (for none (lt (ident p) (ident end)) (incr (ident p)))
        (blockStatement
          (plusAssign (ident carry) (add (xor (pointerAccess (ident p)) (rightShift (pointerAccess (ident p)) (intCst 3))) (intCst 7)))
          (assign (pointerAccess (ident p)) (ident carry))))
      (return (ident carry))))

  (function none (modifiedType (modifiers (ident long)) integer) none (ident work) (varDeclarations (varDeclaration (modifiedType (modifiers (ident long)) integer) (declarators (ident length))))
    (blockStatement
      (varDeclaration (ident word) (declarators (ident last) (initDeclarator (pointerDeclarator (ident first)) (allocate none (expressions (ident length)) (ident word) none none))))
      (loop none none (times (intCst 20))
        (assign (ident last) (call none (ident pass) (expressions (ident first) (add (ident first) (ident length))))))
      (call none (ident free) (expressions (ident first)))
      (return (ident last))))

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
