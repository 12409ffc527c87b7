(declare-const x Float16)
(assert (= x (fp #b1 #b01111 #b0000000001)))
(check-sat) ; expect: sat
(eval x) ; expect: (fp #b1 #b01111 #b0000000001)
(eval (fp #b1 #xff (_ bv7 23))) ; expect: (_ NaN 8 24)
(eval (fp #b1 #xff (_ bv0 23))) ; expect: (_ -oo 8 24)
(eval (fp #b1 #x00 (_ bv0 23))) ; expect: (_ -zero 8 24)
(eval (= (_ +zero 8 24) (_ -zero 8 24))) ; expect: false
(eval (= (_ NaN 2 3) (fp #b1 #b11 #b10))) ; expect: true
(declare-const y (_ FloatingPoint 1 8)) ; expect: (error "at least 2 bits")
(declare-const sign (_ BitVec 1))
(eval (fp sign #b11 #b10)) ; expect: (error "literals only")
(eval ((_ to_fp 5 11) RNE 1.0)) ; expect: (error "`to_fp` is not supported")
(assert (fp.lt x x)) ; expect: (error "`fp.lt` is not supported")
(check-sat) ; expect: unknown
