; config: tests/bounded.toml
(declare-sort Small 0)
(declare-fun f (Small) Small)
(assert (forall ((x Small)) (= (f (f x)) x)))
(check-sat)  ; expect: sat
; Only an infinite sort has such a function.
(declare-fun next (Small) Small)
(declare-const first Small)
(assert (forall ((x Small) (y Small)) (=> (= (next x) (next y)) (= x y))))
(assert (forall ((x Small)) (distinct (next x) first)))
(check-sat)  ; expect: unsat
