#| A comment over
   two lines, with a | and a ( in it. |#
(declare-const n #|here too|# Int)
(check-sat-assuming ((= n (** 2 10)))) ; expect: sat
(eval n) ; expect: 1024
(eval (** (- 3) 3)) ; expect: (- 27)
(eval (** 0 0)) ; expect: 1
(eval (** 2 (- 1))) ; expect: 0
(eval (** (- 1) (- 3))) ; expect: (- 1)
(eval (** 2 n)) ; expect: (error "line 10 column 13: an exponent must be a numeral")
