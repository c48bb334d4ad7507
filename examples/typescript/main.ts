import { Backup } from "./backup";
import { Library } from "./library";
import { Scheduler } from "./scheduler";
import { User } from "./user";

const user = new User();
user.greet();
new Library<User>(user).utility();

new Scheduler<Backup>(new Backup()).tick();
