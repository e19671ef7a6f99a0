@rem For `npm start` on Windows, whose shell has no exec. On Unix it lets npm's signals reach the server.
@%*
