package strict

import "net/url"

func constantURL() (*url.URL, error) {
	home, err := url.Parse("https://example.com")
	home.Path = "/" // want `home is nil here when url.Parse fails`
	return home, err
}
