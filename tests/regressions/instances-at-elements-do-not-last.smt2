; A sort has the elements that a check names only during that check.
(declare-sort U 0)
(declare-const a U)
(declare-const b U)
(declare-const small Bool)
(assert (= small (forall ((x U)) (= x a))))
(check-sat-assuming (small (or (= b (as @U_0 U)) (= b (as @U_1 U)))))  ; expect: unsat
(check-sat-assuming (small))                                           ; expect: sat
