package uses

import (
	"net/url"

	"k8s.io/klog/v2"
)

func klogStops1(level klog.Level, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		klog.Exitf("%v", err)
	}
	return u.Host
}

func klogStops2(level klog.Level, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		klog.FlushAndExit(0, 1)
	}
	return u.Host
}

func klogStops3(level klog.Level, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		klog.Fatal(err)
	}
	return u.Host
}

func klogGoesOn1(level klog.Level, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		klog.ErrorS(err, "bad URL")
	}
	return u.Host // want nilderef
}

func klogGoesOn2(level klog.Level, text string) string {
	u, err := url.Parse(text)
	if err != nil {
		klog.V(level).Info(err)
	}
	return u.Host // want nilderef
}
