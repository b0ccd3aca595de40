; A nested procedure sees the variables of the latest call of its host; a jump may leave a try or enter a while.
(file
  (function none integer none (ident depth) (varDeclarations (varDeclaration integer (declarators (ident n))))
    (blockStatement
      (varDeclaration integer (declarators (ident total) (arrayDeclarator (ident seen) (dimColons (dimColon none (ident n))))))
      (function none void none (ident note) (varDeclarations (varDeclaration integer (declarators (ident k))))
        (blockStatement (assign (arrayAccess (ident seen) (expressions (ident k))) (mul (ident k) (ident n)))
             (plusAssign (ident total) (ident k))))
      (if (gt (ident n) (intCst 1)) (assign (ident total) (call none (ident depth) (expressions (sub (ident n) (intCst 1))))) none)
      (loop none none (do (ident i) (intCst 1) (ident n) none) (call none (ident note) (expressions (ident i))))
      (return (add (ident total) (call none (ident sum) (expressions (ident seen)))))))
  (program none (ident demo) none
    (blockStatement
      (call none (ident printf) (expressions (stringCst "%d\n") (call none (ident depth) (expressions (intCst 3)))))
      (try (blockStatement (goto (ident out))) none (blockStatement (call none (ident puts) (expressions (stringCst "caught")))))
      (call none (ident puts) (expressions (stringCst "skipped")))
      (labelStatement (ident out) (goto (ident inside)))
      (loop none none (while (lt (ident k) (intCst 3)))
        (blockStatement (call none (ident printf) (expressions (stringCst "top ")))
             (labelStatement (ident inside) (call none (ident printf) (expressions (stringCst "%d ") (incr (ident k)))))))
      (call none (ident puts) (expressions (stringCst "end"))))))
