#include "Library.h"
#include "User.h"

int main() {
  User user;
  user.greet();

  Library<User> library;
  library.node = &user;
  library.utility();
}
