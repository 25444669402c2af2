; More entries for the table of commands.

        command "HELP", help_command
        command "METH", set_method
        command "ARIT", set_arithmetic
        command "FORM", set_number_form
        command "GLIM", set_graph_limits
        command "SAVE", save_command
        command "LOAD", load_command
