package paths

import "net/http"

func closedByTheNextPass(url string, attempts int) (resp *http.Response, err error) {
	for i := range attempts {
		if i > 0 && resp != nil {
			resp.Body.Close()
		}
		resp, err = http.Get(url)
		if err == nil && resp.StatusCode < 500 {
			return resp, nil
		}
	}
	return resp, err
}

func closedByTheNextCount(url string) (resp *http.Response, err error) {
	for i := 0; i < 3; i++ {
		if i != 0 && resp != nil {
			resp.Body.Close()
		}
		resp, err = http.Get(url)
		if err == nil && resp.StatusCode < 500 {
			break
		}
	}
	return resp, err
}

func closedBeforeTheNextMirror(mirrors []string) (resp *http.Response, err error) {
	for i, url := range mirrors {
		if i >= 1 && resp != nil {
			resp.Body.Close()
		}
		resp, err = http.Get(url)
		if err == nil && resp.StatusCode < 500 {
			break
		}
	}
	return resp, err
}

func keysAreNoCount(mirrors map[int]string) (resp *http.Response, err error) {
	for id, url := range mirrors {
		if id > 0 && resp != nil {
			resp.Body.Close()
		}
		resp, err = http.Get(url) // want `the next pass of the loop replaces it`
		if err == nil && resp.StatusCode < 500 {
			break
		}
	}
	return resp, err
}
