#pragma once

template <class T>
class Library {
 public:
  T* node = nullptr;

  void utility() { node->func(); }
};
