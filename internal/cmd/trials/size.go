package main

import "fmt"

// sizes takes a small and a large file of each format to the start of search.
func (b bench) sizes() error {
	fmt.Println("| format | MB | read by | ready to search by | peak MiB |\n| --- | --- | --- | --- | --- |")
	for _, f := range formats() {
		for _, size := range []int{b.large / 10, b.large} {
			text := f.ofSize(size)
			path, err := b.write(text)
			if err != nil {
				return err
			}
			o, err := b.observe(0, "--work-limit", "1", "-t", "2m", "--memory-limit", "8G", path)
			if err != nil {
				return err
			}
			if o.logged["loaded"] == 0 {
				return fmt.Errorf("%s of %d bytes was not loaded within the limits", f.name, len(text))
			}
			fmt.Printf("| %s | %.0f | %.2f s | %.2f s | %s |\n", f.name, float64(len(text))/megabyte,
				o.logged["read"].Seconds(), o.logged["loaded"].Seconds(), o.statistic("peakMem"))
		}
	}
	return nil
}
