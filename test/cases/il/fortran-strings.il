; Strings are padded, joined and searched; a built-in can be passed as a procedure; freed storage stays dead.
(file
  (function none none none (ident apply) (varDeclarations (varDeclaration none (declarators (ident f) (ident x))))
    (blockStatement (external (ident f)) (assign (ident apply) (call none (ident f) (expressions (ident x))))))
  (program none (ident demo) none
    (blockStatement
      (varDeclaration (modifiedType (modifiers (intCst 8)) character) (declarators (ident s)))
      (varDeclaration integer (declarators (initDeclarator (pointerDeclarator (ident p)) (allocate none none integer none (intCst 5)))))
      (intrinsic (ident sqrt))
      (assign (ident s) (binary (stringCst "ab") (ident //) (stringCst "cd")))
      (call none (ident printf) (expressions (stringCst "[%s] %d %d %d %d\n") (ident s) (call none (ident len_trim) (expressions (ident s))) (call none (ident index) (expressions (ident s) (stringCst "cd"))) (eq (ident s) (stringCst "abcd")) (call none (ident ichar) (expressions (substringAccess (ident s) (intCst 2) (intCst 2))))))
      (call none (ident printf) (expressions (stringCst "%s|%c %.1f %d\n") (binary (call none (ident trim) (expressions (ident s))) (ident //) (stringCst "!")) (call none (ident char) (expressions (intCst 65))) (call none (ident apply) (expressions (ident sqrt) (realCst 16.0))) (pointerAccess (ident p))))
      (call none (ident free) (expressions (ident p)))
      (assign (ident k) (pointerAccess (ident p))))))
