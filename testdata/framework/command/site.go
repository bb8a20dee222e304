package site

import (
	"net/http"
	"strconv"

	"example.com/site/shell"
)

func Ping(r *http.Request, sh shell.Shell) error {
	host := r.FormValue("host")
	return sh.Run("ping", "-c", "ping "+host)
}

func Label(r *http.Request, sh shell.Shell) error {
	return sh.Run(r.FormValue("label"), "-c", "date")
}

func Sleep(r *http.Request, sh shell.Shell) error {
	seconds, _ := strconv.Atoi(r.FormValue("seconds"))
	return sh.Run("sleep", "-c", "sleep "+strconv.Itoa(seconds))
}
