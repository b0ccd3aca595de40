; Virtual calls reach the override through either parent, and a copy into a parent is sliced.
(file
  (class none (ident Left) none
    (declarations (varDeclaration integer (declarators (initDeclarator (ident a) (intCst 1))))
           (function (modifiers (ident virtual)) integer none (ident id) none (blockStatement (return (ident a))))))
  (class none (ident Right) none
    (declarations (varDeclaration integer (declarators (initDeclarator (ident b) (intCst 2))))
           (varDeclaration (modifiedType (modifiers (ident save)) integer) (declarators (initDeclarator (ident count) (intCst 40))))
           (function (modifiers (ident virtual)) integer none (ident id) none (blockStatement (return (ident b))))))
  (class none (ident Both) (parentClasses (parentClass none (ident Left)) (parentClass none (ident Right)))
    (declarations (function none integer none (ident id) none (blockStatement (return (add (mul (intCst 10) (ident a)) (ident b)))))))
  (function none integer none (ident ask) (varDeclarations (varDeclaration (referenceType (ident Right)) (declarators (ident r))))
    (blockStatement (return (call (ident r) (ident id) none))))
  (function none integer none (ident main) none
    (blockStatement
      (varDeclaration (ident Both) (declarators (ident both)))
      (varDeclaration (ident Right) (declarators (initDeclarator (pointerDeclarator (ident p)) (address (ident both))) (initDeclarator (ident sliced) (ident both))))
      (incr (fieldAccess (ident Right) (ident count)))
      (call none (ident printf) (expressions (stringCst "%d %d %d %d\n") (call (pointerAccess (ident p)) (ident id) none) (call none (ident ask) (expressions (ident both))) (call none (ident ask) (expressions (ident sliced))) (fieldAccess (ident both) (ident count))))
      (try (blockStatement (throw (ident both)))
           (catches (catch (varDeclaration (referenceType (ident Right)) (declarators (ident e)))
                           (blockStatement (call none (ident printf) (expressions (stringCst "%d\n") (call (ident e) (ident id) none))))))
           none))))
