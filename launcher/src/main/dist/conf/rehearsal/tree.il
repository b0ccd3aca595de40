; Passes through the usual parts of IL: declarations, a loop, a branch and a call of the C library.
(file
  (function none integer none (ident main) (varDeclarations)
    (blockStatement
      (varDeclaration integer (declarators (ident total)))
      (loop none none (times (intCst 10))
        (if (le (ident total) (intCst 20)) (assign (ident total) (add (ident total) (intCst 3))) none))
      (call none (ident printf) (expressions (stringCst "%d\n") (ident total)))
      (return (intCst 0)))))
