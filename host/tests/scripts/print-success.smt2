(set-option :smt.mbqi false)
(set-option :print-success true)
;> success
(set-option :shoe-size 9)
;> unsupported
(set-option :produce-models true)
;> success
(set-info :source |any
thing|)
;> success
(get-option :print-success)
;> true
(get-info :name)
;> (:name "cdsat")
(get-info :error-behavior)
;> (:error-behavior continued-execution)
(get-info :shoe-size)
;> unsupported
(exit)
;> success
(echo "never")
