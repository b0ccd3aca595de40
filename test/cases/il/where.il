; Divides 12 by each element that is not zero.
(file
  (program none (ident masked) none
    (blockStatement
      (varDeclaration none (arrayType integer (dimColons (dimColon none (intCst 3)))) (declarators (ident a)))
      (assign (ident a) (arrayConstructor (intCst 4) (intCst 0) (intCst 6)))
      (where (neq (ident a) (intCst 0))
        (blockStatement (assign (ident a) (div (intCst 12) (ident a))))
        (blockStatement (assign (ident a) (intCst 100)))
        none)
      (call none (ident printf) (expressions (stringCst "%d\n") (call none (ident sum) (expressions (ident a))))))))
