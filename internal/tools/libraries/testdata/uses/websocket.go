package uses

import (
	"errors"
	"net/http"

	"github.com/gorilla/websocket"
)

func websocketLeak(upgrader *websocket.Upgrader, w http.ResponseWriter, r *http.Request) error {
	conn, err := upgrader.Upgrade(w, r, nil) // want leak
	if err != nil {
		return err
	}
	return conn.WriteJSON("hello")
}

func websocketDial(address string) error {
	conn, _, err := websocket.DefaultDialer.Dial(address, nil)
	if err != nil {
		return err
	}
	defer conn.Close()
	return conn.WriteJSON("hello")
}

func websocketRefused(address string) int {
	conn, response, err := websocket.DefaultDialer.Dial(address, nil)
	if errors.Is(err, websocket.ErrBadHandshake) {
		return response.StatusCode
	} else if err != nil {
		return 0
	}
	conn.Close()
	return response.StatusCode
}
