// Package schema is the Go code of schema.proto.
package schema

//go:generate protoc --go_out=. --go_opt=paths=source_relative schema.proto
