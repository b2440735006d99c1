appId: org.mainsmith.app
copyright: The Mainsmith authors
artifactName: Mainsmith-${version}-${os}-${arch}.${ext}
directories:
  buildResources: resources/icon
icon: resources/icon/icon.png
publish: null

files:
  - out/{main,preload,renderer,node}/**
  - resources/**
  - LICENSE
  - "!node_modules/better-sqlite3/{deps,src}/**"
  # Only the command line uses the queue. These are its packages and theirs.
  - "!**/node_modules/{bullmq,cron-parser,luxon,msgpackr,msgpackr-extract,@msgpackr-extract,node-abort-controller}/**"
  - "!**/node_modules/{node-gyp-build-optional-packages,semver,tslib}/**"
  - "!**/node_modules/{ioredis,@ioredis,debug,denque,ms,redis-errors,standard-as-callback}/**"
electronLanguages: [en-US, en-GB, en, en_GB]
# Both SQLite drivers ship binaries built against Node-API, which suit Electron as they are.
npmRebuild: false

# scripts/package.ts blows two more, which depend on the build.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: mainsmith
    name: Mainsmith study
    description: Mainsmith study
    mimeType: application/x-mainsmith-study
    role: Editor
    rank: Owner

# On Windows an association takes the extension over, so .inp is left to EPANET there.
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: dmg
  category: public.app-category.productivity
  fileAssociations:
    - { ext: inp, name: EPANET network, role: Viewer, rank: Alternate }
linux:
  target: AppImage
  # `mainsmith` is the command line.
  executableName: mainsmith-desktop
  category: Science;Engineering
  synopsis: Pipe sizing for EPANET models
  fileAssociations:
    - { ext: inp, name: EPANET network, mimeType: application/x-epanet-network }
