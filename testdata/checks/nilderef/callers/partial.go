package callers

import "checks/lib"

func send(encodes bool) (*lib.Node, error) {
	if encodes {
		if err := lib.Try(); err != nil {
			return nil, err
		}
	}
	reply := &lib.Node{}
	return reply, lib.Try()
}

func get() (int, error) {
	reply, err := send(false)
	return reply.Value, err
}

func put() (int, error) {
	reply, err := send(true)
	return reply.Value, err
}

func post() (int, error) {
	reply, err := send(true)
	return reply.Value, err
}
