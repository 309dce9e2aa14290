import { type ConnectionOptions, connect } from "node:tls";
import { Client, FTPError, type FTPResponse } from "basic-ftp";

/** A server may greet with 120, "ready soon", before its 220. The library's own client takes that for a refusal. */
export class PatientClient extends Client {
  override connect(host: string, port: number): Promise<FTPResponse> {
    this.ftp.reset();
    this.ftp.socket.connect({ host, port });
    return this.greeting();
  }

  override connectImplicitTLS(host: string, port: number, options: ConnectionOptions): Promise<FTPResponse> {
    this.ftp.reset();
    this.ftp.socket = connect({ ...options, host, port });
    this.ftp.tlsOptions = { ...options, host };
    return this.greeting();
  }

  private greeting(): Promise<FTPResponse> {
    return this.ftp.handle(undefined, (response, task) => {
      if (response instanceof Error) task.reject(response);
      else if (response.code >= 300) task.reject(new FTPError(response));
      else if (response.code >= 200) task.resolve(response);
    });
  }
}
