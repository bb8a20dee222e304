package unsure

import "net/url"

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
