//go:build !linux

package main

// useHugePages does nothing where a program cannot ask for them.
func useHugePages(int) {}
