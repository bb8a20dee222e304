package results

type reply struct {
	count int
	err   error
}

func (r *reply) Result() (int, error) { return r.count, r.err }

func outcomeOfAnAction(remove func(string) *reply, kept *reply) {
	remove("a").Result()
	kept.Result() // want `the result of kept.Result\(\) is never used`
}
