# The feed's address is the workstation's server, which the client sets when it runs.
provider: generic
updaterCacheDirName: daftari-updater
