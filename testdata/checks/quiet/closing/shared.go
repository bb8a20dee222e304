package closing

import "net"

var sharedConns = make(map[string]*net.TCPConn)

func dialShared(to *net.TCPAddr) (*net.TCPConn, error) {
	conn, ok := sharedConns[to.String()]
	if !ok {
		var err error
		if conn, err = net.DialTCP("tcp", nil, to); err != nil {
			return nil, err
		}
		sharedConns[to.String()] = conn
	}
	return conn, nil
}

type handshaker struct{ conn *net.TCPConn }

func newHandshaker(conn *net.TCPConn) *handshaker { return &handshaker{conn} }

func (h *handshaker) Close() {}

// That its wrapper is closed does not show that the connection is this function's to close.
func handshake(to *net.TCPAddr, greet func() error) error {
	conn, err := dialShared(to)
	if err != nil {
		return err
	}
	if err := greet(); err != nil {
		return err
	}
	h := newHandshaker(conn)
	defer h.Close()
	return greet()
}

type syntax interface{ End() int }

// The End of a node is a position, and releases nothing.
func endOf(find func() syntax, skip bool) int {
	node := find()
	if skip {
		return 0
	}
	return node.End()
}
