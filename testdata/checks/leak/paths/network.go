package paths

import (
	"errors"
	"net"
)

func typeOfItsNetwork(address string) (*net.UDPConn, error) {
	conn, err := net.Dial("udp", address)
	if err != nil {
		return nil, err
	}
	packets, ok := conn.(*net.UDPConn)
	if !ok {
		return nil, errors.New("not UDP")
	}
	return packets, nil
}
