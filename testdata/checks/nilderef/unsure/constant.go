package unsure

import (
	"compress/flate"
	"io"
	"net/url"
)

func constantURL() (*url.URL, error) {
	home, err := url.Parse("https://example.com")
	home.Path = "/"
	return home, err
}

func variableURL(host string) (*url.URL, error) {
	home, err := url.Parse("https://" + host)
	home.Path = "/" // want `home .* nil here when url.Parse fails`
	return home, err
}

func constantLevel(out io.Writer) error {
	w, err := flate.NewWriter(out, flate.BestSpeed)
	w.Flush()
	return err
}

func variableLevel(out io.Writer, level int) error {
	w, err := flate.NewWriter(out, level)
	w.Flush() // want `w .* nil here when flate.NewWriter fails`
	return err
}
