package header

type Header map[string]string

func (h Header) Set(key, value string) { h[key] = value }
func (h Header) Get(key string) string { return h[key] }

type ResponseWriter interface {
	Header() Header
	Write([]byte) (int, error)
	WriteHeader(status int)
}

func reply(w ResponseWriter, missing bool) {
	if missing {
		w.WriteHeader(404)
	}
	w.Header().Set("Content-Type", "text/plain") // want `w may have sent its header already`
}

func always(w ResponseWriter) string {
	w.Write(nil)
	w.Header().Set("Age", "1") // want `w has sent its header already`
	return w.Header().Get("Age")
}

func inTime(writers []ResponseWriter) {
	for _, w := range writers {
		w.Header().Set("Age", "1")
		w.WriteHeader(200)
	}
}
