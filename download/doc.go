// Package download gets a US state's public data, and keeps it for later runs.
//
// A [Cache] gives a state's precincts, its Census blocks, its enacted plans and its survey
// tables. It asks the network only for a file that it lacks, so a state that was fetched once
// works offline. A file enters the cache whole or not at all, and only after it has been read
// and found to be what was asked for. Any number of processes may share a cache.
//
// Proxies are taken from the environment, as by [net/http.ProxyFromEnvironment].
package download
