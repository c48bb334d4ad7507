#pragma once

#include <iostream>

class User {
 public:
  void func() { std::cout << "called by the library\n"; }
  void greet() { std::cout << "hello\n"; }
};
