package main

func Example() {
	main()
	// Output:
	// install web: web@2 http@3 tls@2 log@2
	// install web db: web@1 db@1 http@2 tls@1 log@2
	// install web@2 db: impossible, since ["web@2 needs http 3 to 3" "db@1 needs tls 1 to 1" "http@3 needs tls 2 to 2"]
}
